#include "tools/vsim/suite/search.h"

#include "tools/vsim/options/sources.h"
#include "tools/vsim/suite/suite_file.h"
#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/vectors/alphabet.h"

#include <algorithm>
#include <map>
#include <set>

namespace vsim::cli::suite {
namespace {

namespace fs = std::filesystem;

bool endsIn(const fs::path& file, std::string_view ending) {
    return rt::sameWord(file.extension().string(), ending);
}

bool isFolder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

// The same for every way to a folder. A link to a file stays a file of its own, since it has other neighbours.
fs::path identity(const fs::path& file) {
    return fs::weakly_canonical(fs::absolute(file).parent_path()) / file.filename();
}

class Search {
public:
    void add(const fs::path& path) {
        if (isFolder(path)) return addFolder(path);
        if (const std::optional<std::string> why = whyUnreadable(path))
            throw rt::InputError({path}, "cannot read it: " + *why);
        if (endsIn(path, ".toml")) return addSuite(path);
        if (endsIn(path, ".vec")) return addVectors(path);
        if (Sources::isSource(path)) return addSource(path);
        throw rt::InputError({path}, "this is not a folder, a .vec file, a source or a .toml suite");
    }

    // A suite knows better how to run the files that it names.
    std::vector<Case> cases() && {
        std::vector<Case> cases;
        for (auto& [found, pairing] : found_)
            if (!pairing || !pairedBySuites_.contains(*pairing)) cases.push_back(std::move(found));
        return cases;
    }

private:
    // Vectors and a source, either of which may be empty.
    using Pairing = std::pair<fs::path, fs::path>;
    // The names in a folder, by their stem.
    using Listing = std::map<std::string, std::set<std::string>>;

    const Listing& listing(const fs::path& folder) {
        const auto [known, isNew] = listings_.try_emplace(folder);
        if (!isNew) return known->second;
        std::error_code error;
        for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, error))
            known->second[entry.path().stem()].insert(entry.path().filename());
        if (error) throw rt::InputError({folder}, "cannot read the folder: " + error.message());
        return known->second;
    }

    // The files beside `file` that have its stem and are `wanted`.
    template <class Test>
    std::vector<std::string> namesakes(const fs::path& file, Test wanted) {
        const Listing& names = listing(file.parent_path());
        std::vector<std::string> found;
        if (const auto same = names.find(file.stem()); same != names.end())
            for (const std::string& name : same->second)
                if (wanted(name) && !isFolder(file.parent_path() / name)) found.push_back(name);
        return found;
    }

    void addFolder(const fs::path& top) {
        for (std::vector<fs::path> pending{top}; !pending.empty();) {
            const fs::path folder = std::move(pending.back());
            pending.pop_back();
            if (!visited_.insert(fs::canonical(folder)).second) continue;
            std::vector<fs::path> inner;
            for (const auto& [stem, names] : listing(folder)) {
                if (stem.starts_with('.')) continue;
                for (const std::string& name : names) {
                    const fs::path path = folder == "." ? fs::path(name) : folder / name;
                    if (isFolder(path))
                        inner.push_back(path);
                    else if (endsIn(path, ".vec"))
                        addVectors(path);
                    else if (endsIn(path, ".toml") && looksLikeSuite(path))
                        addSuite(path);
                }
            }
            pending.insert(pending.end(), inner.rbegin(), inner.rend());
        }
    }

    void addSuite(const fs::path& file) {
        if (!visited_.insert(identity(file)).second) return;
        for (Case& each : readSuite(file)) {
            const fs::path vectors = each.vectors ? identity(each.folder / *each.vectors) : fs::path();
            pairedBySuites_.emplace(vectors, fs::path());
            for (const std::string& source : each.sources)
                pairedBySuites_.emplace(vectors, identity(each.folder / source));
            found_.emplace_back(std::move(each), std::nullopt);
        }
    }

    void addVectors(const fs::path& file) {
        const std::vector<std::string> sources = namesakes(file, Sources::isSource);
        for (const std::string& source : sources) addPair(file.parent_path() / source, source, file.filename());
        if (sources.empty()) addPair(file, {}, file.filename());
    }

    // Without vectors it is taken for a test bench.
    void addSource(const fs::path& file) {
        const auto vectors = namesakes(file, [](const std::string& name) { return endsIn(name, ".vec"); });
        for (const std::string& name : vectors) addPair(file, file.filename(), name);
        if (vectors.empty()) addPair(file, file.filename(), {});
    }

    // The case is called after `file`.
    void addPair(const fs::path& file, const std::string& source, const std::string& vectors) {
        const fs::path folder = file.parent_path();
        const auto identify = [&](const std::string& name) {
            return name.empty() ? fs::path() : identity(folder / name);
        };
        Pairing pairing{identify(vectors), identify(source)};
        if (!paired_.insert(pairing).second) return;

        Case found{.group = folder.empty() ? "." : folder, .name = file.filename(), .title = file, .folder = folder};
        if (!source.empty()) found.sources = {source};
        if (!vectors.empty()) found.vectors = vectors;
        const auto outputs = namesakes(file, [](const std::string& name) { return endsIn(name, ".out"); });
        if (!outputs.empty()) found.expected = outputs.back();
        found_.emplace_back(std::move(found), std::move(pairing));
    }

    std::map<fs::path, Listing> listings_;
    // Folders and suites.
    std::set<fs::path> visited_;
    std::set<Pairing> paired_;
    std::set<Pairing> pairedBySuites_;
    std::vector<std::pair<Case, std::optional<Pairing>>> found_;
};

} // namespace

std::vector<Case> findCases(std::span<const std::string> paths) {
    Search search;
    for (const std::string& path : paths) search.add(path);
    return std::move(search).cases();
}

} // namespace vsim::cli::suite
