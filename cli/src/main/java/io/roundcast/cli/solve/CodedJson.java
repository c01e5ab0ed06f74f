package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.coded.CodedCache;
import io.roundcast.schedulers.coded.CodedFile;
import io.roundcast.schedulers.coded.CodedPlan;
import io.roundcast.schedulers.coded.CodedProblem;
import io.roundcast.schedulers.coded.Evaluation;
import io.roundcast.schedulers.coded.Popularity;
import io.roundcast.schedulers.coded.Share;
import io.roundcast.schedulers.coded.SymbolRange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The JSON forms of a coded problem and its answer, as docs/coded.md describes them. */
final class CodedJson {
    private CodedJson() {}

    static CodedProblem read(JsonField json) {
        json.object("deadline", "files", "caches");
        int deadline = json.field("deadline").positiveInt();
        List<CodedFile> files = json.field("files").list(CodedJson::file);
        List<JsonField> caches = json.field("caches").list(cache -> cache);
        CodedProblem.requireSize(deadline, files.size(), caches.size());
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, files.size())
                .forEach(file -> numbers.put(files.get(file).id(), file));
        return new CodedProblem(
                deadline,
                files,
                caches.stream()
                        .map(cache -> cache(cache, numbers, files.size()))
                        .toList());
    }

    private static CodedFile file(JsonField json) {
        json.object("id", "size");
        String id = json.field("id").text();
        double size = json.field("size").number();
        return json.build(() -> new CodedFile(id, size));
    }

    private static CodedCache cache(JsonField json, Map<String, Integer> fileNumbers, int files) {
        json.object("id", "storage", "perSlot", "start", "popularity", "next");
        String id = json.field("id").text();
        double storage = json.field("storage").number();
        double perSlot = json.field("perSlot").number();
        double start = json.field("start").number();
        double[] popularity = new double[files];
        json.field("popularity").map(JsonField::number).forEach((file, probability) -> {
            Integer number = fileNumbers.get(file);
            if (number == null) {
                throw json.field("popularity")
                        .refusal("'" + id + "' names the unknown file '" + file
                                + "'; add it to files, or correct the name");
            }
            popularity[number] = probability;
        });
        Map<String, Double> next = json.field("next").map(JsonField::number);
        return json.build(() -> new CodedCache(id, storage, perSlot, start, new Popularity(popularity), next));
    }

    static ObjectNode answer(CodedProblem problem, CodedPlan plan) {
        Evaluation evaluation = plan.evaluation();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", plan.algorithm())
                .put("value", plan.value())
                .put("bound", plan.bound())
                .put("sampled", evaluation.isSampled());
        if (evaluation.isSampled()) {
            json.put("sampledWalks", evaluation.sampledWalks()).put("standardError", evaluation.standardError());
        }
        ObjectNode placement = json.putObject("placement");
        ObjectNode symbols =
                json.put("symbolsPerFile", SymbolRange.SYMBOLS_PER_FILE).putObject("symbols");
        for (CodedCache cache : problem.caches()) {
            placement.putObject(cache.id());
            symbols.putObject(cache.id());
        }
        for (SymbolRange range : SymbolRange.of(plan.shares())) {
            Share share = range.share();
            placement.withObjectProperty(share.cache().id()).put(share.file().id(), share.fraction());
            symbols.withObjectProperty(share.cache().id())
                    .putArray(share.file().id())
                    .add(range.first())
                    .add(range.count());
        }
        return json;
    }
}
