package org.epibrote.internal.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.model.Let;
import org.epibrote.internal.model.Model;
import org.junit.jupiter.api.Test;

class ContentsTest {
  @Test
  void aNodeKnowsWhatItsWholeTreeHolds() {
    Model model =
        ModelReader.read(
                """
        index g = 1..70
        param k = 2
        compartment X[a in g] = a
        let lagged = lookup(delay(X[1], 1), [[0, 0], [1, 1]])
        let timed = 1 + floor(t / k)
        let mixed[a in g] = sum(j in g, X[j] * X[a] * if(X[j] > a, lagged, k))
        X[a in g] -> @ mixed[a] * timed
        """,
                "m.epi",
                TableSource.NONE)
            .model();
    Map<Integer, Predicate<Expr>> sorts =
        Map.of(
            Contents.CLOCK, node -> node instanceof Expr.Time,
            Contents.DELAY, node -> Trees.is(node, Op.DELAY),
            Contents.JUMP, node -> node instanceof Expr.Apply apply && apply.op().jumps(),
            Contents.LET, node -> Trees.is(node, Expr.Kind.LET),
            Contents.PARAMETER, node -> Trees.is(node, Expr.Kind.PARAMETER),
            Contents.COMPARTMENT, node -> Trees.is(node, Expr.Kind.COMPARTMENT));
    List<Expr> roots = new ArrayList<>(model.lets().stream().map(Let::definition).toList());
    roots.add(model.inliner().apply(model.flows().get(3).ref()));
    sorts.forEach(
        (contents, test) -> {
          Predicate<Expr> walked = Trees.containing(test);
          assertThat(Trees.parts(roots))
              .anyMatch(walked)
              .allMatch(node -> node.holds(contents) == walked.test(node));
        });
  }
}
