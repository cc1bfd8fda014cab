/** The engine {@code closure}, which derives 1s from known 1s without playing a run. */
package kong.oracle.closure;
