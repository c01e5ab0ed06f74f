package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.coded.CodedAlgorithm;
import io.roundcast.schedulers.coded.CodedCache;
import io.roundcast.schedulers.coded.CodedEvaluator;
import io.roundcast.schedulers.coded.CodedFile;
import io.roundcast.schedulers.coded.CodedPlan;
import io.roundcast.schedulers.coded.CodedProblem;
import io.roundcast.schedulers.coded.Share;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One review of a coded placement, on a solver's thread. */
final class CodedReview {
    /** Always the same, so that nothing moves by chance, and placements are compared on one sample. */
    private static final long SEED = 1;

    private final Situation situation;
    private final CodedProblem problem;
    private final Map<String, Long> firstSymbols;
    private final Map<String, CodedCache> caches;
    private final Map<String, CodedFile> files;
    private final CodedEvaluator evaluator;

    CodedReview(Situation situation, CodedProblem problem, Map<String, Long> firstSymbols) {
        this.situation = situation;
        this.problem = problem;
        this.firstSymbols = firstSymbols;
        this.caches = problem.caches().stream().collect(Collectors.toMap(CodedCache::id, cache -> cache));
        this.files = problem.files().stream().collect(Collectors.toMap(CodedFile::id, file -> file));
        this.evaluator = new CodedEvaluator(problem, SEED);
    }

    Placement place() {
        PlacementSettings settings = situation.settings();
        List<Holding> surviving = situation.surviving();
        List<Share> held = sharesOf(surviving);
        CodedPlan plan = Algorithm.named(CodedAlgorithm.class, settings.algorithm())
                .orElseThrow()
                .revise(problem, held, settings.margin(), SEED);
        double heldValue = evaluator.evaluate(held).value();
        if (plan.value() == 0 && heldValue == 0) {
            return situation.stand("users can collect no object in time, not even '"
                    + problem.files().get(0).id()
                    + "'; raise the caches' storage or bandwidth, or 'placement.coded.deadline'");
        }
        boolean unfinished = situation.standing().getPendingBytes() > 0 && plan.value() > heldValue;
        boolean foreign = surviving.stream().anyMatch(holding -> holding.getSymbols() == null);
        if (!unfinished && !foreign && plan.value() <= heldValue * (1 + settings.margin())) {
            return draft(plan, surviving, 0);
        }
        return stepToward(plan, Changes.byPlace(surviving));
    }

    /** A holding that lacks more than the whole budget grows by a budget's worth at a time. */
    private Placement stepToward(CodedPlan plan, Map<Changes.Place, Holding> old) {
        long budget = situation.settings().budgetBytes();
        List<Holding> target = new ArrayList<>();
        long putOff = 0;
        for (Share share : plan.shares()) {
            long symbolBytes = (long) share.file().symbolSize();
            if (symbolBytes > budget) {
                return situation.stand("a symbol of '" + share.file().id() + "' takes " + symbolBytes
                        + " bytes, more than the budget; raise 'placement.budget'");
            }
            long symbols = Math.round(share.amount() / share.file().symbolSize());
            Holding wanted = holdingOf(share, symbols);
            long missing = Changes.beyond(wanted, old.get(Changes.Place.of(wanted)))
                    .map(Holding::getSymbols)
                    .orElse(0L);
            long later = Math.max(0, missing - budget / symbolBytes);
            target.add(holdingOf(share, symbols - later));
            putOff += later * symbolBytes;
        }
        Step step = Step.toward(target, situation);
        return draft(plan, step.holdings(), step.pendingBytes() + putOff);
    }

    private Placement draft(CodedPlan plan, List<Holding> holdings, long pendingBytes) {
        double value =
                Math.min(plan.bound(), evaluator.evaluate(sharesOf(holdings)).value());
        Placement draft = situation.draft(plan.algorithm(), value, plan.bound(), holdings);
        draft.setHitRatio(value);
        draft.setPendingBytes(pendingBytes);
        return draft;
    }

    private Holding holdingOf(Share share, long symbols) {
        String cache = share.cache().id();
        return new Holding(
                cache, share.file().id(), symbols * (long) share.file().symbolSize(), firstSymbols.get(cache), symbols);
    }

    /** Plain copies count for nothing, and neither do symbols of an object that has since changed its size. */
    private List<Share> sharesOf(List<Holding> holdings) {
        List<Share> shares = new ArrayList<>();
        for (Holding holding : holdings) {
            CodedCache cache = caches.get(holding.getCache());
            CodedFile file = files.get(holding.getObject());
            Long symbols = holding.getSymbols();
            if (cache != null
                    && file != null
                    && symbols != null
                    && holding.getBytes() == symbols * (long) file.symbolSize()) {
                shares.add(new Share(cache, file, Math.min(file.size(), (double) holding.getBytes())));
            }
        }
        return shares;
    }
}
