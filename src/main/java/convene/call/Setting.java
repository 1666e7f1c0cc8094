package convene.call;

import convene.time.Written;

/** A time or a span in an argument or the config. */
public record Setting(String key, Object value) implements Written {
  public static Setting of(Config config, Key<Object> key) {
    return new Setting(key.name(), config.get(key));
  }

  @Override
  public CallException refuse(String expected) {
    return Arguments.refuse(key, expected, value);
  }

  @Override
  public String words() {
    return key + " is " + Words.show(value);
  }
}
