package io.roundcast.topology.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Infers the parts that caches hid. A page that is only ever viewed after another never shows the parts that the two
 * share, so it takes the {@link Template} of the nearest folder whose pages of its kind show one. The time is linear in
 * the links.
 */
final class HiddenParts {
    /** Deeper folders count as the one at this depth. */
    private static final int MAX_DEPTH = 4;

    /** The pages of one kind in a folder, and the folders in it. Documents are one kind, and so is each other extension. */
    private static final class Folder {
        final List<SeenPage> pages = new ArrayList<>();
        final List<SeenPage> pagesBelow = new ArrayList<>();
        final Map<String, Folder> folders = new HashMap<>();

        Folder child(String name) {
            return folders.computeIfAbsent(name, unused -> new Folder());
        }
    }

    private final Map<String, List<String>> partsByPage = new HashMap<>();

    HiddenParts(List<SeenPage> pages) {
        Folder kinds = new Folder();
        pages.forEach(page -> file(page, kinds));
        kinds.folders.values().forEach(hosts -> hosts.folders.values().forEach(this::inferSite));
    }

    /** The parts that were seen with the page and those that were hidden, in order of name. */
    List<String> partsOf(SeenPage page) {
        return partsByPage.getOrDefault(page.name(), page.parts());
    }

    private static void file(SeenPage page, Folder kinds) {
        String name = page.name();
        Folder folder = kinds.child(ObjectKinds.isDocument(name) ? "" : ObjectKinds.extensionOf(name));
        int end = ObjectKinds.endOfPath(name);
        int from = 0;
        for (int depth = 0; depth <= MAX_DEPTH; depth++) {
            int slash = name.indexOf('/', from);
            if (slash < 0 || slash >= end) {
                break;
            }
            folder = folder.child(name.substring(from, slash));
            folder.pagesBelow.add(page);
            from = slash + 1;
        }
        folder.pages.add(page);
    }

    /** A picture that a few pages share is a poor sign of a template, so only one that most of the site has marks one. */
    private void inferSite(Folder site) {
        Template template = Template.of(site.pagesBelow)
                .filter(found -> found.isMarkedByStyleSheet() || isUsual(found, site, false))
                .orElse(null);
        infer(site, template, false);
    }

    private void infer(Folder folder, @Nullable Template template, boolean usualAbove) {
        boolean usual = template != null && isUsual(template, folder, usualAbove);
        if (template != null) {
            for (SeenPage page : folder.pages) {
                Template.Use use = template.useBy(page);
                if (use == Template.Use.SEEN || (use == Template.Use.UNKNOWN && usual)) {
                    partsByPage.put(page.name(), template.complete(page));
                }
            }
        }
        for (Folder below : folder.folders.values()) {
            infer(
                    below,
                    Template.of(below.pagesBelow)
                            .filter(Template::isMarkedByStyleSheet)
                            .orElse(template),
                    usual);
        }
    }

    /** Whether most of the folder's pages that tell use the template. Where too few tell, the folder above decides. */
    private static boolean isUsual(Template template, Folder folder, boolean usualAbove) {
        int seen = 0;
        int known = 0;
        for (SeenPage page : folder.pagesBelow) {
            Template.Use use = template.useBy(page);
            seen += use == Template.Use.SEEN ? 1 : 0;
            known += use == Template.Use.UNKNOWN ? 0 : 1;
        }
        return known < Template.MIN_PAGES ? usualAbove : Template.isMost(seen, known);
    }
}
