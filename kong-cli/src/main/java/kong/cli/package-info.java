/**
 * The {@code kong} program. {@link kong.cli.Main} picks a command from the table in {@code
 * Commands}, parses its arguments and turns its ending into an exit status.
 */
package kong.cli;
