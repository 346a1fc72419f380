#pragma once

#include "binding.h"

namespace edifice {

void exportWindowPlaces(Exports& exports);

}  // namespace edifice
