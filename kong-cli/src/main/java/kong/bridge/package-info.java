/**
 * What the command line shares with {@code kong.api} beyond its public methods. It is internal, and
 * may change in any release.
 */
package kong.bridge;
