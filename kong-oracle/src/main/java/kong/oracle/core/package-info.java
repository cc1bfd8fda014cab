/**
 * What every engine is written against: the {@link kong.oracle.core.Engine} that it declares and
 * the {@link kong.oracle.core.SharedRelation} through which it learns from the others.
 */
package kong.oracle.core;
