package io.roundcast.connectors.raptorq;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the intermediate symbols from encoding symbols, by inactivation decoding. It succeeds exactly when the equations
 * have full rank.
 *
 * <p>The symbols' IDs alone decide the order of work ({@link #of}), so damaged content gives a wrong result and nothing
 * worse. The content then takes three steps ({@link #solve}):
 *
 * <ol>
 *   <li>The pivots are computed as if the inactive columns were zero.
 *   <li>What the other rows then fail to add up to is due to the inactive columns, and dense elimination gives those.
 *   <li>The pivots are computed again from their sparse rows, with the true inactive columns.
 * </ol>
 */
final class Solver {
    private final int givenSymbols;
    private final SparseMatrix matrix;
    private final Peeling peeling;
    private final BinaryElimination binary;
    private final HdpcRelations hdpc;
    private final int[] freeUnknowns;
    private final int[][] freeFormulas;
    private final SymbolAdder adder = new SymbolAdder();

    private Solver(
            int givenSymbols,
            SparseMatrix matrix,
            Peeling peeling,
            BinaryElimination binary,
            HdpcRelations hdpc,
            int[] freeUnknowns,
            int[][] freeFormulas) {
        this.givenSymbols = givenSymbols;
        this.matrix = matrix;
        this.peeling = peeling;
        this.binary = binary;
        this.hdpc = hdpc;
        this.freeUnknowns = freeUnknowns;
        this.freeFormulas = freeFormulas;
    }

    /** Returns null if the symbols with these IDs do not determine the intermediate symbols. */
    static @Nullable Solver of(CodeParameters code, int[] symbolIds) {
        SparseMatrix matrix = SparseMatrix.equations(code, symbolIds);
        Peeling peeling = Peeling.of(code, matrix);
        BinaryElimination binary = new BinaryElimination(matrix, peeling);
        int[] free = binary.freeUnknowns();
        if (free.length > code.hdpcRows()) {
            return null;
        }
        HdpcRelations hdpc = new HdpcRelations(code);
        int[][] formulas = HdpcElimination.formulas(hdpc.inactiveCoefficients(matrix, peeling), binary, free);
        return formulas == null ? null : new Solver(symbolIds.length, matrix, peeling, binary, hdpc, free, formulas);
    }

    /** Returns the intermediate symbols. The given symbols are in the order of their IDs in {@link #of}. */
    long[][] solve(SymbolBuffer given) {
        long[][] intermediate = new long[peeling.pivots() + peeling.inactives()][];
        for (int pivot = 0; pivot < peeling.pivots(); pivot++) {
            int column = peeling.pivotColumn(pivot);
            intermediate[column] = given.newSymbol();
            sumRow(peeling.pivotRow(pivot), given, intermediate, intermediate[column], false);
        }
        solveInactiveColumns(given, intermediate);
        for (int pivot = 0; pivot < peeling.pivots(); pivot++) {
            sumRow(peeling.pivotRow(pivot), given, intermediate, intermediate[peeling.pivotColumn(pivot)], true);
        }
        return intermediate;
    }

    private void solveInactiveColumns(SymbolBuffer given, long[][] intermediate) {
        long[][] unknowns = new long[peeling.inactives()][];
        for (int unknown = 0; unknown < unknowns.length; unknown++) {
            unknowns[unknown] = given.newSymbol();
            intermediate[peeling.inactiveColumn(unknown)] = unknowns[unknown];
        }
        if (freeUnknowns.length == 0) {
            solveLeadingUnknowns(given, intermediate, unknowns);
            return;
        }
        // The formulas want the relations' values from before any unknown is set.
        long[][] relations = hdpc.evaluate(intermediate);
        solveLeadingUnknowns(given, intermediate, unknowns);
        long[][] terms = Arrays.copyOf(unknowns, unknowns.length + relations.length);
        System.arraycopy(relations, 0, terms, unknowns.length, relations.length);
        for (int free = 0; free < freeUnknowns.length; free++) {
            adder.combine(unknowns[freeUnknowns[free]], terms, freeFormulas[free]);
        }
        addFreeUnknownsToLeading(unknowns);
    }

    /** Gives the leading unknowns the values that they have while the free ones are zero. */
    private void solveLeadingUnknowns(SymbolBuffer given, long[][] intermediate, long[][] unknowns) {
        int rank = binary.rank();
        long[][] rowSums = new long[rank][];
        for (int kept = 0; kept < rank; kept++) {
            rowSums[kept] = given.newSymbol();
            sumRow(binary.keptRow(kept), given, intermediate, rowSums[kept], false);
        }
        for (int equation = 0; equation < rank; equation++) {
            long[] target = unknowns[binary.leadingUnknown(equation)];
            for (int kept = binary.nextKeptTerm(equation, 0);
                    kept < rank;
                    kept = binary.nextKeptTerm(equation, kept + 1)) {
                adder.add(target, rowSums[kept]);
            }
            adder.finish(target);
        }
    }

    private void addFreeUnknownsToLeading(long[][] unknowns) {
        for (int equation = 0; equation < binary.rank(); equation++) {
            long[] target = unknowns[binary.leadingUnknown(equation)];
            for (int free : freeUnknowns) {
                if (binary.hasUnknown(equation, free)) {
                    adder.add(target, unknowns[free]);
                }
            }
            adder.finish(target);
        }
    }

    /** Sets the target to the row's given symbol plus its intermediate symbols, except the target if it is one. */
    private void sumRow(int row, SymbolBuffer given, long[][] intermediate, long[] target, boolean withInactive) {
        if (row < givenSymbols) {
            given.read(row, target);
        } else {
            Arrays.fill(target, 0);
        }
        for (int entry = matrix.start(row); entry < matrix.end(row); entry++) {
            int column = matrix.column(entry);
            if ((withInactive || !peeling.isInactive(column)) && intermediate[column] != target) {
                adder.add(target, intermediate[column]);
            }
        }
        adder.finish(target);
    }
}
