/**
 * What a command sees of its process: the standard streams, the clock, signals and exit statuses.
 */
package kong.cli.process;
