package convene.time;

/** A time or a span as the user wrote it, which knows where it stands for the sake of errors. */
public interface Written {
  Object value();

  /** The error for a value that is not what was {@code expected}. */
  RuntimeException refuse(String expected);

  /** Such as "from is 600". */
  String words();
}
