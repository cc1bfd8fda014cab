/**
 * Pictures of nets, Token Flow Graphs and matrices. A {@link kong.draw.Diagram} says what to draw,
 * {@link kong.draw.Layout} makes it a {@link kong.draw.Figure}, and {@link kong.draw.Pictures}
 * writes files. Nothing here is loaded until something is drawn.
 */
package kong.draw;
