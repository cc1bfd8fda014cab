/**
 * The files that Kong reads and writes: nets ({@link kong.model.io.NetFiles}), reduced-net files,
 * markings and matrices. Each net format has a package below; docs/formats.md describes them.
 */
package kong.model.io;
