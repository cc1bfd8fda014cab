/**
 * One class for each command. A command reads its arguments, calls {@code kong.api} and prints the
 * result. To add one, extend {@link kong.cli.command.Subcommand} and list it in {@code Commands}.
 */
package kong.cli.command;
