/** The {@code .net} format of the Tina toolbox, which reduced-net files use too. */
package kong.model.io.tina;
