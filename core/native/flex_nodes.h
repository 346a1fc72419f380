// NodeGui's FlexLayout keeps a widget's place in a Yoga node, and Yoga aborts when a node is misused.
#pragma once
#include "deps/yoga/Yoga.h"

namespace edifice {

// Called as a widget is deleted. Its node goes before its layout does, which would still use the node.
void releaseFlexNode(YGNodeRef node);

}  // namespace edifice
