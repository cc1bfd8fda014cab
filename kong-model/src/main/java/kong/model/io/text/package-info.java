/**
 * What the readers of all formats share: unpacking, decoding, limits on size, messages that name
 * file and line, and the assembly of a net from nodes and arcs in any order.
 */
package kong.model.io.text;
