/**
 * Decides the concurrency relation of a net, usually a residual net, with a portfolio of engines.
 * {@link kong.oracle.Oracle} is the way in, and {@code Engines} lists the engines with their
 * weights. Each engine has the package that {@code --engine} names.
 */
package kong.oracle;
