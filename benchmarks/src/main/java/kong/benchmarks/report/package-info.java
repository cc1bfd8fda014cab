/** Measurements, the CSV file that keeps them, and the tables and plots made from them. */
package kong.benchmarks.report;
