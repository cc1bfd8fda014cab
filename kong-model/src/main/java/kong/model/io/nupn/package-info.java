/** NUPN, the format of CADP for nested-unit Petri nets, which are ordinary and safe. */
package kong.model.io.nupn;
