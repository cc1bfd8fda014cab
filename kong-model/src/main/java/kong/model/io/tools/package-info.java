/**
 * Readers for the text formats of LoLA, Woflan, PEP, petrify and APT, which Kong does not write.
 */
package kong.model.io.tools;
