<?xml version="1.0" encoding="utf-8"?>
<LinearLayout xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:orientation="vertical">

    <TextView
        android:id="@+id/kind"

        android:text="@string/kind" />

    <Button
        android:id="@+id/plant"
        android:enabled="@{beds > 0}"
        />
</LinearLayout>
