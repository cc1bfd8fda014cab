package kong.cli.process;

import java.math.BigDecimal;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Times on the command line and in messages: seconds, with a decimal point under any locale. */
public final class Seconds implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    double seconds;
    try {
      seconds = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException notANumber) {
      seconds = -1;
    }
    if (seconds < 0) {
      throw new TypeConversionException("'" + text + "' is not a number of seconds");
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  /** Seconds to the millisecond, without the unit. */
  public static String format(long nanos) {
    return BigDecimal.valueOf(nanos / 1_000_000, 3).toPlainString();
  }
}
