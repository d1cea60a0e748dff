#include "native/font/match.h"

#include "native/core/error.h"
#include "native/core/log.h"
#include "native/core/weak_table.h"
#include "native/font/answers.h"
#include "native/font/names.h"

namespace punchcut {
namespace {

constexpr size_t kMostFamilies = 128;

// A pattern can ask for more than CSS can, so fontconfig has the last word. `found` is what its families led to.
std::shared_ptr<const Family> NarrowByPattern(const MatchQuery& query, const Match& match, const Family* found) {
  const PatternFacts& asked = match.asked;
  const std::string name = asked.families.empty() ? "" : asked.families[found != nullptr ? match.next_family - 1 : 0];
  const std::vector<std::string> generics = GenericFamilies(name);
  const bool within_family = found != nullptr && (generics.empty() || (found->registered && !asked.names_a_face));
  const std::string family = within_family ? found->name : generics.empty() ? name : generics.back();
  const auto [registered, installed] =
      ChooseByPattern({query.pattern, family, within_family, query.style, query.language, query.strict},
                      within_family ? RegisteredUnder(FoldedName(family)) : AllRegistered());
  if (registered == nullptr && !installed) return nullptr;

  Family chosen = installed ? Family{.name = family, .primary = installed->face} : FamilyAround(*registered);
  chosen.is_one_face = asked.names_a_face;
  if (asked.names_a_face)
    chosen.named_instance =
        installed ? installed->named_instance : InstanceNamed(chosen.primary->info(), asked.style_name);
  return std::make_shared<const Family>(std::move(chosen));
}

std::string WordingOf(const MatchQuery& query) {
  std::string words = query.pattern;
  for (const std::string& family : query.families) words += (words.empty() ? "" : ", ") + family;
  return words;
}

std::shared_ptr<const Match> SearchForMatch(const MatchQuery& query) {
  Match match{.asked = FactsOf(query)};
  const std::vector<std::string>& names = match.asked.families;
  const FamilyQuery wanted{match.asked.style, match.asked.language, query.strict};
  // As in CSS, a family that is not there gives way to the next one rather than to a look-alike.
  while (!match.family && match.next_family < names.size())
    match.family = FindFamily(names[match.next_family++], wanted);

  const Family* found = match.family.get();
  if (found != nullptr || !query.strict || names.empty()) {
    const bool is_settled = found != nullptr && (found->is_one_face || (found->registered && !match.asked.asks_more));
    if (!query.pattern.empty() && !is_settled) {
      match.family = NarrowByPattern(query, match, found);
    } else if (found == nullptr) {
      match.family = FindSubstitute({names.begin(), names.begin() + (names.empty() ? 0 : 1)}, wanted);
    }
  }
  if (!match.family) {
    Fail(kFontNotFound, "No installed or registered font matches '", WordingOf(query),
         "'. Install it, or pass its file to Face.register or Font.open.");
  }
  const FaceInfo& info = match.family->primary->info();
  Log("match: '", WordingOf(query), "' gives ", info.family, " ", info.style);
  return std::make_shared<const Match>(std::move(match));
}

}  // namespace

PatternFacts FactsOf(const MatchQuery& query) {
  PatternFacts facts = query.pattern.empty() ? PatternFacts{.families = query.families} : ReadPattern(query.pattern);
  if (facts.families.size() > kMostFamilies) {
    Fail(kLimitExceeded, "The list names ", facts.families.size(), " families, over the limit of ", kMostFamilies, ".");
  }
  if (query.style.weight) facts.style.weight = query.style.weight;
  if (query.style.stretch) facts.style.stretch = query.style.stretch;
  if (query.style.italic) facts.style.italic = query.style.italic;
  if (facts.language.empty()) facts.language = query.language;
  return facts;
}

std::shared_ptr<const Match> MatchFont(const MatchQuery& query) {
  std::string question = query.style.Key() + (query.strict ? 's' : '-') + query.language + ' ' + query.pattern;
  for (const std::string& family : query.families) (question += '\0') += family;
  return Immortal<Answers<Match>>().Get(question, [&] { return SearchForMatch(query); });
}

}  // namespace punchcut
