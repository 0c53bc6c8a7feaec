#include "core/resources.hpp"

namespace burnish {

Path resource_folder() {
    return BURNISH_RESOURCE_DIR;
}

}  // namespace burnish
