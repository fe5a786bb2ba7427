package org.regretlab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.regretlab.internal.sweep.Sweeps.fault;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            horizn: 10                                | horizn: unknown key. Did you mean 'horizon'?
            system: {type: random, state: 3}          | system.state: unknown key. Did you mean 'states'?
            system: {type: random, A: 1}              | system.A: unknown key. It belongs to the type matrices
            T: 100                                    | T: unknown key. Did you mean 'horizon'?
            lr: 0.1                                   | lr: unknown key. The step size is `eta`, in a learner's entry
            dt: 0.1                                   | dt: unknown key. The sampling time is `dt`, under system
            system: {type: matrices, A: 0, B: 1, Ts: 1} | system.Ts: unknown key. Did you mean 'dt'?
            signal: rellu                             | signal: unknown type 'rellu'. Did you mean 'relu'?
            signal: {stu: {filters: 3}}               | signal.stu: a type is not a key. Write {type: stu, ...}
            controllers: gpc                          | controllers: duplicate key, first given on line 1
            horizon: 2.5                              | horizon: expected a whole number in [1, 1000000000], but found 2.5
            horizon: 10,000                           | horizon: '10,000' has a comma
            horizon:                                  | but found no value
            horizon: []                               | but found an empty list
            horizon: {from: 1, to: 9, step: 0}        | horizon.step: a step of zero never leads from 1 to 9
            horizon: {from: 1, to: 9, step: -1}       | horizon.step: a step of -1 never leads
            horizon: {from: 1, count: 3}              | horizon: a range needs `to`
            horizon: {from: 1, to: 9, stp: 2}         | horizon.stp: unknown key. Did you mean 'step'?
            seeds: 0                                  | seeds: expected a count of at least 1
            seeds: [-1]                               | seeds[0]: expected a seed
            seeds: *nowhere                           | *nowhere names no finished anchor
            seeds: &loop [*loop]                      | *loop names no finished anchor
            seeds: !!java.io.File x                   | cannot read the tag
            system: {type: random, margin: 0,01}      | system.margin: '0,01' has a comma. Write a decimal point
            system: {margin: [0,1, 0,2]}              | system.margin: '0,1' has a comma
            system: {margin: .nan}                    | system.margin: expected a number in (0, 1], but found '.nan'
            system: {spread: 1e999}                   | does not fit in double precision
            system: {type: matrices, A: 1}            | system: matrices needs `B`
            system: {type: matrices, A: no.csv, B: 1} | system.A: study/no.csv: there is no such file
            system: {type: matrices, A: [[1, 0], [1]], B: 1} | system.A[1]: the matrix is ragged: row 2 has 1 number
            system: {type: matrices, A: [[1, 0], [0, 1]], B: [[1, 0]]} | system.B: B is 1x2
            system: {type: matrices, A: 2, B: 0}      | stabilizer:
            cost: {type: quadratic, Q: [1, 2]}        | Write {diag: [1, 2]} for one diagonal matrix, or {values: [1, 2]}
            cost: {Q: {diag: [1, 2]}}                 | cost.Q:
            comparators: [lqr, lqr]                   | comparators[1]: lqr is listed twice
            name: ../up                               | name: expected a name for the output folder
            name: /tmp/x                              | name: expected a name for the output folder
            name: ..                                  | name: expected a name for the output folder
            """)
    void aFaultNamesItsFileLineKeyAndRemedy(String line, String message) {
        assertThat(fault("controllers: osc\n" + line))
                .startsWith("study/s.yaml, line 2: ")
                .contains(message);
    }

    @Test
    void otherToolsNamesLeadToOursAndStayFreeAsAnchors() {
        assertThat(fault("controllers: {type: gpc, lr: 0.1, H: 3, T: 9}"))
                .contains(
                        "controllers.lr: unknown key. Did you mean 'eta'?",
                        "controllers.H: unknown key. Did you mean 'm'?",
                        "controllers.T: unknown key. The number of steps is `horizon`, at the top of the file");
        assertThat(fault("controllers: {type: osc, learning_rate: 0.1}")).contains("Did you mean 'eta'?");
        assertThat(Sweeps.grid("T: &T 7\nlr: &lr 0.1\nhorizon: *T\ncontrollers: {type: gpc, eta: *lr}")
                        .horizons())
                .containsExactly(7);
    }

    @Test
    void blockStyleFaultsPointAtTheirOwnLine() {
        assertThat(fault("controllers:\n  - type: osc\n    eta: 0,01\n"))
                .contains("line 3: controllers[0].eta: '0,01' has a comma");
        assertThat(fault("controllers:\n\t- osc\n")).contains("line 2", "indented with a tab", "Indent with spaces");
        assertThat(fault("controllers:\n  - type: osc\n\teta: 1\n")).contains("line 3", "indented with a tab");
        assertThat(fault("controllers: [osc\nseeds: 3\n")).contains("not valid YAML", "starts on line 1");
        assertThat(fault("")).contains("controllers: this key is required");
    }

    @Test
    void allFaultsComeTogetherInTheOrderOfTheFile() {
        String message = fault("""
                seed: 3
                system: {type: matrices, A: [[0.5, 0], [0, 0.5]], B: [1, 2, 3]}
                controllers:
                  - {type: osc, gamma: [0.5, 1.5], etta: 1}
                  - {type: osc, h: 9, m: 8}
                  - {type: gpc, m: 2, m: 3}
                """);
        assertThat(message)
                .containsSubsequence(
                        "6 problems",
                        "line 1: seed: unknown key",
                        "line 2: system.B: B is 3x1",
                        "line 4: controllers[0].etta",
                        "line 4: controllers[0].gamma[1]: expected a number in (0, 1), or auto, but found 1.5",
                        "line 5: controllers[1]: every cell of this entry is skipped: h > m",
                        "line 6: controllers[2].m: duplicate key");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            seeds                    | expected path=value
            sedes=3                  | Did you mean 'seeds'?
            controllers[5].h=1       | there is no item 5 in a list of 2
            controllers.h=1          | Say which, as in controllers[0].h
            controllers[0].gamma=2   | controllers[0].gamma: expected a number in (0, 1)
            controllers[0].eta=0,01  | has a comma
            horizon=[1               | not valid YAML
            disturbance.marks=[-, M] | Quote a text that starts with that character
            """)
    void aFaultyOverrideIsNamedInPlaceOfALine(String override, String message) {
        assertThat(fault("controllers: [osc, gpc]", override))
                .startsWith("--set " + override + ": ")
                .contains(message);
    }
}
