/**
 * Data structures on primitive arrays, for loops where boxing would dominate. They know nothing of
 * nets. Throughout Kong, a {@code long[]} of places is a set in the sense of {@link
 * kong.model.bits.Bits}.
 */
package kong.model.bits;
