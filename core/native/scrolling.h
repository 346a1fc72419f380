#pragma once

namespace edifice {

class Exports;
void exportScrolling(Exports& exports);

}  // namespace edifice
