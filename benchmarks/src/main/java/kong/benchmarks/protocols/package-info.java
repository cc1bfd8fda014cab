/** Textbook mutual exclusion protocols as safe nets, for any number of processes. */
package kong.benchmarks.protocols;
