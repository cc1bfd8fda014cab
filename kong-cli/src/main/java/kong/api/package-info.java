/**
 * Kong as a library: start at {@link kong.api.Kong}. This is the only package meant for other
 * programs; all the others may change in any release. Nothing here prints or exits.
 */
package kong.api;
