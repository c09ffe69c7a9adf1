#include "frontend/syntax/parser/language.h"

#include <array>

namespace vsim::frontend::syntax {

std::span<const Rule> Language::notableRules() {
    using enum Rule::Trait;
    static constexpr auto rules = std::to_array<Rule>({
        {"designFile", Production::DesignFile},
        {"designUnit", Production::DesignUnit, 0, "a design unit"},
        {"contextItem", Production::Declaration},
        {"libraryClause", Production::None, Recovers},
        {"useClause", Production::None, Recovers},
        {"configurationDeclaration", Production::Declaration},
        {"configurationUse", Production::Declaration},
        {"blockConfiguration", Production::BlockConfiguration, Nests},
        {"componentConfiguration", Production::ComponentConfiguration},

        {"declaration", Production::Declaration, Repeats | Nests, "a declaration"},
        {"object", Production::None, Recovers},
        {"file", Production::None, Recovers},
        {"subtype", Production::None, Recovers},
        {"alias", Production::None, Recovers},
        {"attribute", Production::None, Recovers},
        {"typeDefinition", Production::None, 0, "a type definition"},
        {"entityClass", Production::None, 0, "an entity class, such as 'signal'"},
        {"subtypeIndication", Production::SubtypeIndication},
        {"interfaceDeclaration", Production::InterfaceDeclaration, Nests, "an interface declaration"},
        {"nextInterfaceDeclaration", Production::None, Repeats},
        {"nextAssociation", Production::None, Repeats},

        {"concurrentStatement", Production::ConcurrentStatement, Repeats | Nests, "a concurrent statement"},
        {"concurrentOnName", Production::None, Recovers},
        {"unitInstance", Production::None, Recovers},
        {"sequentialStatement", Production::SequentialStatement, Repeats | Nests, "a sequential statement"},
        {"sequentialOnName", Production::None, Recovers},
        {"selectedAssignment", Production::None, Recovers},
        {"assertion", Production::None, Recovers},
        {"simpleStatement", Production::None, Recovers},
        {"caseAlternative", Production::None, Repeats},
        {"nextWaveformElement", Production::None, Repeats},

        {"expression", Production::Operation, Collapses},
        {"relation", Production::Operation, Collapses},
        {"shiftExpression", Production::Operation, Collapses},
        {"simpleExpression", Production::Operation, Collapses},
        {"term", Production::Operation, Collapses},
        {"factor", Production::Operation, Collapses},
        {"primary", Production::None, 0, "an expression"},
        {"numericLiteral", Production::Literal},
        {"otherLiteral", Production::Literal},
        {"allocator", Production::Allocator},
        {"aggregate", Production::Aggregate, Nests},
        {"nextElement", Production::None, Repeats},
        {"range", Production::DiscreteRange, Collapses},
        {"discreteRange", Production::DiscreteRange, Collapses},
        {"arrayIndex", Production::DiscreteRange, Collapses},
        {"name", Production::Name, 0, "a name"},
        {"selectedName", Production::Name},
        {"associations", Production::None, Nests},
        {"externalName", Production::None, Nests},
    });
    return rules;
}

} // namespace vsim::frontend::syntax
