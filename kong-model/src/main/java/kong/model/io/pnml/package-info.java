/** PNML for place/transition nets, with NUPN units and the dialects of common editors. */
package kong.model.io.pnml;
