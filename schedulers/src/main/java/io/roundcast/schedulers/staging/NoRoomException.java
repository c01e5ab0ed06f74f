package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;

/** An item was left with no node. */
public final class NoRoomException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int item;
    private final boolean proven;

    private NoRoomException(StagingProblem problem, int item, boolean proven, String reason) {
        super("item '" + problem.items().get(item).id() + "' " + reason);
        this.item = item;
        this.proven = proven;
    }

    static NoRoomException tooLarge(StagingProblem problem, int item) {
        return new NoRoomException(
                problem, item, true, "cannot fit: it has no option on a node that is large enough; add one");
    }

    static NoRoomException crowdedOut(StagingProblem problem, int item) {
        return new NoRoomException(
                problem, item, true, "cannot fit beside the others, however they are placed; add capacity or options");
    }

    static NoRoomException notFound(StagingProblem problem, int item, String remedy) {
        return new NoRoomException(
                problem,
                item,
                false,
                "was left without room: no assignment was found, though one may exist; " + remedy);
    }

    /** The item's index in the problem. */
    public int item() {
        return item;
    }

    /** Whether no assignment exists; otherwise none was found. */
    public boolean isProven() {
        return proven;
    }

    public InvalidProblemException asFault() {
        return new InvalidProblemException("items[" + item + "]", String.valueOf(getMessage()));
    }
}
