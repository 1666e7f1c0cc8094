package convene.store;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.neo4j.graphdb.Relationship;

/**
 * Gets a path that takes a relationship twice past Neo4j 5.26, which announces each step to a
 * driver but sends only those with a new numeric id, and so breaks the connection.
 *
 * <p>While the path is being sent, a repeat therefore has a numeric id of its own. Cypher must see
 * the stored id, by which it reads properties, and nothing but the caller tells the two apart.
 */
final class Repeats {

  private Repeats() {}

  static boolean occurIn(List<Relationship> relationships) {
    return new HashSet<>(relationships).size() < relationships.size();
  }

  /** Whether Neo4j's wrapper of the path asks on behalf of the method that writes it out. */
  static boolean isBeingSent() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(
                        frame -> frame.getClassName().startsWith(Repeats.class.getPackageName()))
                    .skip(1)
                    .limit(1)
                    .anyMatch(frame -> frame.getMethodName().equals("writeTo")));
  }

  static List<Relationship> renumbered(List<Relationship> relationships) {
    var seen = new HashSet<Relationship>();
    var sent = new ArrayList<Relationship>(relationships.size());
    for (Relationship relationship : relationships) {
      sent.add(seen.add(relationship) ? relationship : withId(relationship, -1L - sent.size()));
    }
    return sent;
  }

  private static Relationship withId(Relationship stored, long id) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.getName().equals("getId") ? id : method.invoke(stored, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Relationship)
        Proxy.newProxyInstance(
            Relationship.class.getClassLoader(), new Class<?>[] {Relationship.class}, handler);
  }
}
