// A window of GTK 3.
#pragma once

#include <gtk/gtk.h>
#include <iconport.h>

class NativeWindow {
 public:
  explicit NativeWindow(Napi::String title) {
    if (!gtk_init_check(nullptr, nullptr)) throw Napi::Error::New(title.Env(), "GTK can't open the display");
    window_ = GTK_WINDOW(gtk_window_new(GTK_WINDOW_TOPLEVEL));
    gtk_window_set_title(window_, title.Utf8Value().c_str());
    // The close button only hides it, so that this object alone destroys it.
    g_signal_connect(window_, "delete-event", G_CALLBACK(gtk_widget_hide_on_delete), nullptr);
    gtk_widget_show(GTK_WIDGET(window_));
  }
  NativeWindow(const NativeWindow&) = delete;
  ~NativeWindow() { gtk_widget_destroy(GTK_WIDGET(window_)); }

  static void HandleEvents() {
    while (gtk_events_pending()) gtk_main_iteration();
  }

  static std::vector<int> IconSides() { return {16, 32, 48, 64}; }

  void SetIcons(const std::vector<iconport::Icon>& icons) {
    // Handle may throw, so the list is made afterwards.
    std::vector<GdkPixbuf*> pixbufs;
    for (const iconport::Icon& icon : icons) pixbufs.push_back(icon.Handle<GdkPixbuf*>());
    GList* list = nullptr;
    for (GdkPixbuf* pixbuf : pixbufs) list = g_list_append(list, pixbuf);
    gtk_window_set_icon_list(window_, list);
    g_list_free(list);
  }

  Napi::Value GetIcon(Napi::Env env, const iconport::Library& library) {
    GList* list = gtk_window_get_icon_list(window_);
    if (!list) return env.Null();
    GdkPixbuf* largest = GDK_PIXBUF(g_list_last(list)->data);
    g_list_free(list);
    // The pixbuf is the window's, so the new Icon only reads it.
    return library.Copy(largest);
  }

 private:
  GtkWindow* window_;
};
