package convene.gtfs;

import convene.gtfs.Notes.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the files of a feed in a zip or a folder. Nothing is unpacked to the disk. */
final class Feed implements Closeable {
  private static final int MOST_GIGABYTES = 8;
  private static final List<String> APPLIED =
      List.of(
          "agency",
          "calendar",
          "calendar_dates",
          "frequencies",
          "stop_times",
          "stops",
          "transfers",
          "trips");

  private final Map<String, FeedFile> files = new TreeMap<>();
  private final @Nullable ZipFile zip;
  private final @Nullable Charset encoding;
  private final Notes notes;
  private final Progress progress;

  Feed(Options options, Notes notes, Progress progress) throws IOException {
    this.notes = notes;
    this.progress = progress;
    encoding = options.encoding();
    zip = Files.isDirectory(options.feed()) ? null : openZip(options.feed());
    try {
      choose(zip == null ? list(options.feed(), "") : list(zip));
      check();
    } catch (Refusal e) {
      close();
      throw e;
    }
  }

  boolean has(String name) {
    return files.containsKey(name);
  }

  /** A file that a feed must have, with the columns that it must have. */
  Table required(String name, String... columns) throws IOException {
    FeedFile file = files.get(name);
    if (file == null) {
      throw new Refusal("the feed has no " + name + ", which GTFS requires; add it");
    }
    var table =
        new Table(name, Encoding.open(file, encoding, notes, progress), List.of(columns), notes);
    if (!table.hasHeader()) {
      notes.add(Kind.EMPTY_FILE, name);
    }
    return table;
  }

  /** A file that has no rows where it is absent. */
  Table optional(String name, String... columns) throws IOException {
    return has(name) ? required(name, columns) : Table.empty(name, notes);
  }

  private static ZipFile openZip(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new Refusal(path + " does not exist; name the feed's zip or folder");
    }
    try {
      // Any bytes are a name in this charset, and the names that matter are ASCII.
      return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException e) {
      throw new Refusal(
          path
              + " cannot be read as a zip ("
              + e.getMessage()
              + "); get it again, or name the feed's folder");
    }
  }

  private static List<FeedFile> list(ZipFile zip) {
    return zip.stream()
        .filter(entry -> !entry.isDirectory())
        .map(
            entry ->
                new FeedFile(
                    entry.getName().replace('\\', '/'),
                    entry.getSize(),
                    entry.getCrc(),
                    () -> zip.getInputStream(entry)))
        .toList();
  }

  /** The files of a folder and, unless it is the feed itself, those one level down. */
  private static List<FeedFile> list(Path folder, String prefix) throws IOException {
    List<Path> paths;
    try (var children = Files.list(folder)) {
      paths = children.sorted().toList();
    }
    var found = new ArrayList<FeedFile>();
    for (Path path : paths) {
      if (Files.isRegularFile(path)) {
        String name = prefix + path.getFileName();
        found.add(
            new FeedFile(
                name, Files.size(path), FeedFile.UNCHECKED, () -> Files.newInputStream(path)));
      }
    }
    if (prefix.isEmpty() && found.stream().noneMatch(Feed::marksAFeed)) {
      for (Path path : paths) {
        if (Files.isDirectory(path) && Files.isReadable(path)) {
          found.addAll(list(path, path.getFileName() + "/"));
        }
      }
    }
    return found;
  }

  /** Keeps the files that lie beside the one stop_times.txt, under their names in lower case. */
  private void choose(List<FeedFile> all) {
    List<String> folders =
        all.stream().filter(Feed::marksAFeed).map(Feed::folder).distinct().toList();
    if (folders.isEmpty()) {
      throw new Refusal(
          "the feed has no stop_times.txt; name a zip or folder that holds the GTFS files, with the"
              + " ending .txt");
    }
    if (folders.size() > 1) {
      throw new Refusal(
          "there are feeds in both %s and %s; unpack them, and name one"
              .formatted(Refusal.show(folders.get(0)), Refusal.show(folders.get(1))));
    }
    for (FeedFile file : all) {
      String name = plainName(file);
      if (folder(file).equals(folders.get(0))
          && files.put(name, new FeedFile(name, file.size(), file.checksum(), file.source()))
              != null) {
        throw new Refusal("the feed holds " + Refusal.show(name) + " twice; remove one");
      }
    }
  }

  private void check() {
    double bytes = 0;
    for (FeedFile file : files.values()) {
      String name = file.name();
      String stem = name.replaceFirst("(\\.(txt|csv|tsv|xlsx))+$", "");
      if (!APPLIED.contains(stem) && !name.equals(Routes.FILE)) {
        if (name.matches("\\w+\\.(txt|geojson)") || stem.equals("routes")) {
          notes.add(name.startsWith("fare_") ? Kind.FARES : Kind.OTHER_FILE, name);
        }
      } else if (name.equals(stem + ".txt")) {
        bytes += file.size();
      } else if (!has(stem + ".txt")) {
        throw new Refusal(
            "the feed has " + name + "; save it as text under the name " + stem + ".txt");
      }
    }
    if (bytes > (long) MOST_GIGABYTES << 30) {
      throw new Refusal(
          "the feed's timetable unpacks to more than "
              + MOST_GIGABYTES
              + " GiB; split it by agency or region");
    }
  }

  private static boolean marksAFeed(FeedFile file) {
    return plainName(file).equals("stop_times.txt");
  }

  private static String folder(FeedFile file) {
    return file.name().substring(0, file.name().lastIndexOf('/') + 1);
  }

  private static String plainName(FeedFile file) {
    return file.name().substring(folder(file).length()).toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }
}
