/** A folder of nets with their references, and the check of an answer against these. */
package kong.benchmarks.corpus;
