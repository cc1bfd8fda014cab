/** The commands that answer a question about the behaviour of a net. */
package kong.cli.command.question;
