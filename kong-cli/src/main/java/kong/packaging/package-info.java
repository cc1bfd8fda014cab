/** A step of the build, which makes {@code kong.jar} smaller. It is in no jar itself. */
package kong.packaging;
