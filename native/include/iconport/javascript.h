// How iconport.h calls JavaScript and keeps its values. None of this is for a binding to use.
#pragma once

#include <napi.h>

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <unordered_map>
#include <utility>
#include <vector>

namespace iconport {
// Addons in one process may share inline symbols, so a change to any class here needs a new name for this.
inline namespace v1 {
namespace detail {

/** The values that an addon keeps in one thread's JavaScript. It knows when that can no longer be called. */
class Realm {
 public:
  /** It is not the addon's instance data, since the binding needs that for itself. */
  static std::shared_ptr<Realm> Of(napi_env env) {
    for (Realm* realm = First(); realm; realm = realm->next_)
      if (realm->env_ == env) return realm->self_;
    auto realm = std::make_shared<Realm>(env);
    realm->self_ = realm;
    realm->next_ = std::exchange(First(), realm.get());
    napi_add_env_cleanup_hook(env, End, realm.get());
    realm->AwaitExit();
    return realm;
  }

  explicit Realm(napi_env env) : env_(env) {}

  /** Null on another thread, and once this one's JavaScript has ended. */
  napi_env Env() const { return thread_ == std::this_thread::get_id() ? env_ : nullptr; }

  void Add(napi_ref ref, bool disposes) { refs_[ref] = disposes; }

  /** What can't be let go here and now waits for the thread's next call, or for its end. */
  void Drop(napi_ref ref) {
    {
      std::lock_guard<std::mutex> lock(mutex_);
      dropped_.push_back(ref);
    }
    if (!Env() || is_exiting_) return;
#ifdef NODE_API_EXPERIMENTAL_HAS_POST_FINALIZER
    // In such a build a finalizer runs inside the garbage collector, where JavaScript may not.
    auto later = [](napi_env, void* data, void*) {
      std::unique_ptr<std::shared_ptr<Realm>> realm(static_cast<std::shared_ptr<Realm>*>(data));
      (*realm)->LetGo();
    };
    node_api_post_finalizer(env_, later, new std::shared_ptr<Realm>(self_), nullptr);
#else
    LetGo();
#endif
  }

  /** Disposes what has been dropped. An exception that is on its way to JavaScript stays as it is. */
  void LetGo() {
    if (!Env()) return;
    std::vector<napi_ref> dropped;
    {
      std::lock_guard<std::mutex> lock(mutex_);
      dropped.swap(dropped_);
    }
    for (napi_ref ref : dropped) {
      if (refs_.extract(ref).mapped())
        Aside([&] {
          napi_value value, dispose;
          if (napi_get_reference_value(env_, ref, &value) == napi_ok &&
              napi_get_named_property(env_, value, "dispose", &dispose) == napi_ok)
            napi_call_function(env_, value, dispose, 0, nullptr, nullptr);
        });
      napi_delete_reference(env_, ref);
    }
  }

 private:
  static Realm*& First() {
    static thread_local Realm* first = nullptr;
    return first;
  }

  template <typename Work> void Aside(Work work) {
    napi_handle_scope scope;
    if (napi_open_handle_scope(env_, &scope) != napi_ok) return;
    napi_value pending = TakeException();
    work();
    TakeException();
    if (pending) napi_throw(env_, pending);
    napi_close_handle_scope(env_, scope);
  }

  napi_value TakeException() {
    bool is_pending = false;
    napi_value exception = nullptr;
    napi_is_exception_pending(env_, &is_pending);
    if (is_pending) napi_get_and_clear_last_exception(env_, &exception);
    return exception;
  }

  /** process.exit() runs no cleanup hook, and static destructors then find the engine half taken down. */
  void AwaitExit() {
    auto on_exit = [](napi_env env, napi_callback_info) -> napi_value {
      Of(env)->is_exiting_ = true;
      return nullptr;
    };
    Aside([&] {
      napi_value global, process, on, args[2];
      if (napi_get_global(env_, &global) == napi_ok && napi_get_named_property(env_, global, "process", &process) == napi_ok &&
          napi_get_named_property(env_, process, "on", &on) == napi_ok &&
          napi_create_string_utf8(env_, "exit", NAPI_AUTO_LENGTH, &args[0]) == napi_ok &&
          napi_create_function(env_, "iconport", NAPI_AUTO_LENGTH, on_exit, nullptr, &args[1]) == napi_ok)
        napi_call_function(env_, process, on, 2, args, nullptr);
    });
  }

  /** It runs before the addon's own finalizers. iconport has freed the handles itself by then. */
  static void End(void* data) {
    std::shared_ptr<Realm> realm = std::move(static_cast<Realm*>(data)->self_);
    for (const auto& entry : realm->refs_) napi_delete_reference(realm->env_, entry.first);
    realm->env_ = nullptr;
    Realm** link = &First();
    while (*link != realm.get()) link = &(*link)->next_;
    *link = realm->next_;
  }

  napi_env env_;
  const std::thread::id thread_ = std::this_thread::get_id();
  bool is_exiting_ = false;
  std::shared_ptr<Realm> self_;
  Realm* next_ = nullptr;
  /** Each with whether it is to be disposed. */
  std::unordered_map<napi_ref, bool> refs_;
  /** The mutex guards only this. */
  std::vector<napi_ref> dropped_;
  std::mutex mutex_;
};

struct Kept {
  Kept(std::shared_ptr<Realm> its_realm, napi_ref its_ref) : realm(std::move(its_realm)), ref(its_ref) {}
  Kept(const Kept&) = delete;
  Kept& operator=(const Kept&) = delete;
  ~Kept() { realm->Drop(ref); }

  const std::shared_ptr<Realm> realm;
  const napi_ref ref;
};

/** A run of Node-API calls. After one has failed the rest do nothing, so only Finish needs a check. */
class Call {
 public:
  explicit Call(napi_env env) : env_(env), is_ok_(env != nullptr) {
    if (env) Try(napi_open_escapable_handle_scope, &scope_);
  }
  explicit Call(const std::shared_ptr<Kept>& kept) : Call(kept ? kept->realm->Env() : nullptr) {
    if (env_) kept->realm->LetGo();
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() {
    if (scope_) napi_close_escapable_handle_scope(env_, scope_);
  }

  /** Reports a failure in the addon's own way, and says whether there was none. */
  bool Finish() {
    if (is_ok_ || !env_) return is_ok_;
    // This does nothing where an exception is pending already.
    napi_throw_error(env_, nullptr, "iconport.h got a value that it can't use");
#if defined(NAPI_CPP_EXCEPTIONS) || defined(NODE_ADDON_API_CPP_EXCEPTIONS)
    throw Napi::Error::New(env_);
#else
    return false;
#endif
  }

  template <typename Result> Result Finish(Result result) { return Finish() ? std::move(result) : Result(); }

  Napi::Value Finish(napi_value result) {
    napi_value escaped = Make(napi_escape_handle, scope_, result);
    return Finish() ? Napi::Value(env_, escaped) : Napi::Value();
  }

  void Throw(napi_value error) {
    Try(napi_throw, error);
    is_ok_ = false;
  }

  void WrongType(const std::string& expected) { Throw(Make(napi_create_type_error, nullptr, String("Expected " + expected))); }

  std::shared_ptr<Kept> Keep(napi_value value, bool disposes) {
    napi_ref ref = Make<napi_ref>(napi_create_reference, value, 1u);
    if (!is_ok_) return nullptr;
    std::shared_ptr<Realm> realm = Realm::Of(env_);
    realm->Add(ref, disposes);
    return std::make_shared<Kept>(std::move(realm), ref);
  }

  napi_value Value(const std::shared_ptr<Kept>& kept) { return kept ? Make(napi_get_reference_value, kept->ref) : nullptr; }
  napi_value Get(napi_value object, const char* name) { return Make(napi_get_named_property, object, name); }
  napi_value New(napi_value type, std::initializer_list<napi_value> args = {}) {
    return Make(napi_new_instance, type, args.size(), args.begin());
  }
  napi_value Invoke(napi_value object, const char* name, std::initializer_list<napi_value> args = {}) {
    return Make(napi_call_function, object, Get(object, name), args.size(), args.begin());
  }

  napi_value Boolean(bool value) { return Make(napi_get_boolean, value); }
  napi_value Number(double value) { return Make(napi_create_double, value); }
  napi_value BigInt(std::uint64_t value) { return Make(napi_create_bigint_uint64, value); }
  napi_value String(const std::string& text) { return Make(napi_create_string_utf8, text.data(), text.size()); }
  napi_value Buffer(const std::vector<std::uint8_t>& bytes) { return Make(napi_create_buffer_copy, bytes.size(), bytes.data(), nullptr); }
  napi_value Object(std::initializer_list<std::pair<const char*, napi_value>> members) {
    napi_value object = Make(napi_create_object);
    for (const auto& member : members) Try(napi_set_named_property, object, member.first, member.second);
    return object;
  }

  bool Is(napi_value value, napi_valuetype type) { return Make<napi_valuetype>(napi_typeof, value) == type; }
  bool IsTrue(napi_value value) { return Make<bool>(napi_get_value_bool, value); }
  bool HasMethod(napi_value value, const char* name) { return Is(value, napi_object) && Is(Get(value, name), napi_function); }
  int Int(napi_value value) { return Make<std::int32_t>(napi_get_value_int32, value); }

  std::string Text(napi_value value) {
    std::string text(Make<std::size_t>(napi_get_value_string_utf8, value, nullptr, 0u), '\0');
    Try(napi_get_value_string_utf8, value, text.data(), text.size() + 1, nullptr);
    return text;
  }

  std::vector<std::uint8_t> Bytes(napi_value array) {
    void* data = nullptr;
    std::size_t length = 0;
    Try(napi_get_typedarray_info, array, nullptr, &length, &data, nullptr, nullptr);
    return {static_cast<std::uint8_t*>(data), static_cast<std::uint8_t*>(data) + length};
  }

  /** An array as it is, and anything else as the only item of one. */
  napi_value AsArray(napi_value value) { return Invoke(Make(napi_create_array), "concat", {value}); }

  /** Of anything that can be iterated. */
  std::vector<napi_value> Items(napi_value iterable) {
    napi_value array = Invoke(Get(Make(napi_get_global), "Array"), "from", {iterable});
    std::vector<napi_value> items(Make<std::uint32_t>(napi_get_array_length, array));
    for (std::uint32_t i = 0; i < items.size(); i++) items[i] = Make(napi_get_element, array, i);
    return items;
  }

  std::uintptr_t Address(napi_value handle) {
    if (Is(handle, napi_external)) return reinterpret_cast<std::uintptr_t>(Make<void*>(napi_get_value_external, handle));
    if (Is(handle, napi_number)) return static_cast<std::uintptr_t>(Make<std::int64_t>(napi_get_value_int64, handle));
    if (!Is(handle, napi_bigint)) WrongType("the port's handle to be a bigint, a number or an external");
    std::uint64_t address = 0;
    bool is_exact;
    Try(napi_get_value_bigint_uint64, handle, &address, &is_exact);
    return static_cast<std::uintptr_t>(address);
  }

 private:
  template <typename Function, typename... Args> void Try(Function function, Args... args) {
    is_ok_ = is_ok_ && function(env_, args...) == napi_ok;
  }

  /** For a function whose last argument takes its result. */
  template <typename Result = napi_value, typename Function, typename... Args> Result Make(Function function, Args... args) {
    Result result{};
    Try(function, args..., &result);
    return is_ok_ ? result : Result{};
  }

  const napi_env env_;
  bool is_ok_;
  napi_escapable_handle_scope scope_ = nullptr;
};

}  // namespace detail
}  // namespace v1
}  // namespace iconport
