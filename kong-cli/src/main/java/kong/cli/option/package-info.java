/** The groups of options that several commands share, each with the code that applies it. */
package kong.cli.option;
