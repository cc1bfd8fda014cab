/** Runs one command on many nets in one process, with a line or a file for each net. */
package kong.cli.batch;
