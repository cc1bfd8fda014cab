/** The printed forms of results: matrices, lists, JSON, tables and the summary line. */
package kong.cli.output;
