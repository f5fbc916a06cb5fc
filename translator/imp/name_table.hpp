#pragma once

#include "sdtc/frontend/support/index.hpp"

#include <string_view>
#include <vector>

namespace sdtc::imp {

using NameId = Index<struct NameTag>;
using VariableId = Index<struct VariableTag>;

/// An identifier, and what it means just now. Variables and functions do not clash.
struct Name {
    std::string_view text;

    /// The innermost variable of this name; and the last one made, even if its block has ended.
    VariableId variable;
    VariableId last_variable;

    /// The number of the method, or 0 if there is no such function.
    std::int32_t function = 0;
    std::string_view function_name_at_definition;
};

/// Interns identifiers, in a hash table with open addressing. Their texts must outlive it.
class NameTable {
public:
    NameId intern(std::string_view text) {
        const std::uint32_t hash = hash_of(text);

        for (std::size_t index = hash;; ++index) {
            const Bucket& bucket = buckets_[index & (buckets_.size() - 1)];
            if (!bucket.name.exists()) {
                return add(text, hash);
            }
            if (bucket.hash == hash && names_[bucket.name].text == text) {
                return bucket.name;
            }
        }
    }

    Name& operator[](NameId id) { return names_[id]; }
    const IndexVector<NameId, Name>& all() const { return names_; }

private:
    struct Bucket {
        std::uint32_t hash = 0;
        NameId name;
    };

    /// FNV-1a, with the high bits folded in, since the low ones pick the bucket.
    static std::uint32_t hash_of(std::string_view text) {
        std::uint32_t hash = 2166136261U;
        for (const char character : text) {
            hash = (hash ^ static_cast<unsigned char>(character)) * 16777619U;
        }
        return hash ^ (hash >> 15U);
    }

    NameId add(std::string_view text, std::uint32_t hash);
    void place(const Bucket& bucket);

    IndexVector<NameId, Name> names_;

    /// A power of two, and at most half full.
    std::vector<Bucket> buckets_ = std::vector<Bucket>(64);
};

} // namespace sdtc::imp
