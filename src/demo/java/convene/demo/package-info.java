/** The demo: a local Neo4j with the example scenarios. None of it is in the jar. */
@NullMarked
package convene.demo;

import org.jspecify.annotations.NullMarked;
