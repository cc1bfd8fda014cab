/**
 * The workbench: a server on the loopback address, on whose page a student edits a net and reduces
 * it by hand. The browser keeps the work, as a {@link kong.workbench.Draft}, and sends it with each
 * request.
 */
@NullMarked
package kong.workbench;

import org.jspecify.annotations.NullMarked;
