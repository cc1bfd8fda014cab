/**
 * What the command line and the workbench share with {@code kong.api} beyond its public methods. It
 * is internal, and may change in any release.
 */
package kong.bridge;
