/**
 * Gets Kong a well-tuned JVM. A jar cannot hold options for its own JVM, so {@link
 * kong.cli.start.JarMain} starts a second one. This code runs before every command, so it avoids
 * lambdas, streams and regular expressions, whose first use takes tens of milliseconds.
 */
package kong.cli.start;
