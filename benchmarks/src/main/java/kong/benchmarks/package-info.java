/** The commands of {@code benchmarks/run}, and the processes that they start and time. */
package kong.benchmarks;
