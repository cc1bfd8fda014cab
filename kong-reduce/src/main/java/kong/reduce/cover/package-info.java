/**
 * Reductions that keep only what can be covered. They remove places whose cells are no longer asked
 * for, and leave the concurrency relation of all other places as it was. They do not keep the
 * markings, so they give no equation. {@link kong.reduce.cover.CoverReducer} is the way in.
 */
package kong.reduce.cover;
