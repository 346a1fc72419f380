#include <cstring>
#include <vector>

#include "event_loop.h"
#include "wrappers.h"

#undef napi_define_class
#undef napi_get_cb_info

napi_status edifice_define_class(napi_env env, const char* name, size_t length, napi_callback constructor, void*,
                                 size_t count, const napi_property_descriptor* properties, napi_value* result) {
  std::vector<napi_property_descriptor> unique;
  for (size_t i = 0; i < count; i++) {
    const napi_property_descriptor& property = properties[i];
    bool seen = false;
    for (const napi_property_descriptor& earlier : unique) {
      seen |= property.utf8name && earlier.utf8name && std::strcmp(property.utf8name, earlier.utf8name) == 0 &&
              (property.attributes & napi_static) == (earlier.attributes & napi_static);
    }
    if (!seen) unique.push_back(property);
  }
  return edifice::defineWrapperClass(env, name, length, constructor, unique.size(), unique.data(), result);
}

napi_status edifice_get_cb_info(napi_env env, napi_callback_info info, size_t* argc, napi_value* argv,
                                napi_value* receiver, void** data) {
  edifice::requestPump();
  return napi_get_cb_info(env, info, argc, argv, receiver, data);
}

#define napi_define_class edifice_define_class
#define napi_get_cb_info edifice_get_cb_info
