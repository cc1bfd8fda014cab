/** {@code kong matrix} and its subcommands, which work on results and read no net. */
package kong.cli.command.matrix;
