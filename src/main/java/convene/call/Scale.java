package convene.call;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stored values that stand for 0 and for 1. */
public record Scale(double low, double high) {
  static Map<String, Scale> parseAll(String key, Object value) {
    var scales = new LinkedHashMap<String, Scale>();
    Arguments.map(key, value)
        .forEach((name, ends) -> scales.put(name, parse(key + "." + name, ends)));
    return scales;
  }

  private static Scale parse(String name, Object value) {
    if (value instanceof List<?> ends
        && ends.size() == 2
        && ends.get(0) instanceof Number low
        && ends.get(1) instanceof Number high) {
      double width = high.doubleValue() - low.doubleValue();
      if (width > 0 && Double.isFinite(width)) {
        return new Scale(low.doubleValue(), high.doubleValue());
      }
    }
    throw Arguments.refuse(name, "[low, high]: two numbers, the first below the second", value);
  }

  /** The value on 0 to 1, or NaN if it is not a number of this scale. */
  public double admit(Object value) {
    double amount = value instanceof Number number ? number.doubleValue() : Double.NaN;
    return amount >= low && amount <= high ? Math.abs(amount - low) / (high - low) : Double.NaN;
  }

  public String words() {
    return "a number from %s to %s, as scales says"
        .formatted(Arguments.comparable(low), Arguments.comparable(high));
  }
}
