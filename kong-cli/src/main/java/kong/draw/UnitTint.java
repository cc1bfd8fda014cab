package kong.draw;

/**
 * The unit of a place, as a picture shows it.
 *
 * @param number the unit's position in its net, which chooses the colour
 */
public record UnitTint(String id, int number) {
  /** Steps of this angle keep the hues of any few units in a row far apart. */
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** Red, green and blue, from 0 to 255. The colour is light, so that tokens show on it. */
  int[] rgb() {
    int[] rgb = new int[3];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = (int) Math.round(200 + 55 * Math.cos(number * GOLDEN_ANGLE - 2 * Math.PI * i / 3));
    }
    return rgb;
  }

  String hex() {
    int[] rgb = rgb();
    return String.format("#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
  }
}
