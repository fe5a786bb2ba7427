package org.regretlab.internal.world;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Disturbance;
import org.regretlab.api.Matrix;
import org.regretlab.api.Randomness;
import org.regretlab.internal.kernel.LaneMap;
import org.regretlab.internal.kernel.Lanes;
import org.regretlab.internal.kernel.RunGroup;
import org.regretlab.internal.kernel.Vectors;
import org.regretlab.internal.linalg.Decompositions;

/**
 * A sequence of vectors, such as a scenario's disturbances: a sum of rules, each with a random stream of its own. The vectors are
 * made as they are needed, so memory does not grow with the horizon.
 */
public record Source(int size, List<Term> terms) {
    /**
     * One rule of the sum.
     *
     * @param start its stream at t = 0, which is only ever copied
     * @param gain maps the rule's vectors to the source's; null for the identity
     */
    public record Term(
            Disturbance rule, Randomness start, @Nullable Matrix gain) {}

    /** A rule that holds its whole series in memory, so that few should be read at a time. */
    public interface Held extends Disturbance {}

    public Source(int size, Disturbance rule, Randomness start) {
        this(size, List.of(new Term(rule, start, null)));
    }

    public Source plus(Source other) {
        return new Source(
                size, Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    /** The matrix times each vector. */
    public Source times(Matrix matrix) {
        return new Source(
                matrix.rows(),
                terms.stream()
                        .map(term ->
                                new Term(term.rule, term.start, term.gain == null ? matrix : matrix.times(term.gain)))
                        .toList());
    }

    /** The vectors from t = 0, without the reactions of adversaries. */
    public SourceStream stream() {
        return new SourceStream(this);
    }

    /** Whether a term is an {@link Adversary}. */
    public boolean reacts() {
        return terms.stream().anyMatch(term -> term.rule instanceof Adversary);
    }

    /** Whether a term is {@link Held}. */
    public boolean isHeld() {
        return terms.stream().anyMatch(term -> term.rule instanceof Held);
    }

    /** The largest norm within so many steps, or a bound on it if the source reacts. */
    public double bound(int steps) {
        SourceStream stream = stream();
        double largest = 0;
        for (int t = 0; t < steps; t++) {
            largest = Math.max(largest, Vectors.norm(stream.next()));
        }
        for (Term term : terms) {
            if (term.rule instanceof Adversary adversary) {
                largest += adversary.bound() * (term.gain == null ? 1 : Decompositions.spectralNorm(term.gain));
            }
        }
        return largest;
    }

    /** For each adversary, a reaction that adds to the disturbance. */
    Adversary.Reaction[] reactions(RunGroup group) {
        return terms.stream()
                .filter(term -> term.rule instanceof Adversary)
                .map(term -> new Added(
                        ((Adversary) term.rule).start(group),
                        LaneMap.of(term.gain == null ? Matrix.identity(size) : term.gain),
                        group.vector(term.gain == null ? size : term.gain.columns())))
                .toArray(Adversary.Reaction[]::new);
    }

    private record Added(Adversary.Reaction own, LaneMap gain, Lanes played) implements Adversary.Reaction {
        @Override
        public void react(int t, Lanes state, Lanes control, Lanes disturbance) {
            own.react(t, state, control, played);
            gain.applyAdd(played, disturbance);
        }

        @Override
        public void close() {
            own.close();
        }
    }
}
